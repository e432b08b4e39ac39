import { findOtherFile } from '../../../library/otherFiles';
import type { MountedLibrary } from '../../../sources/types';
import { findCurrent } from '../../../sources/findCurrent';
import type { StandIn } from '../../../urls/nativeUrl';
import type { Answer, DeliveryRequest } from '../../answers';
import type { Gate } from '../../Gate';
import { parseQuery } from '../../parseQuery';
import type { Generators } from '../Generators';
import { standInGenerator, type StandInDrawing } from './standInGenerator';

const EXTENSION = /\.([a-z\d]{1,8})$/i;

/** Draws an avatar or a file's icon where a URL names no picture, under the rules that the picture would have had. */
export class StandIns {
  constructor(
    private readonly library: MountedLibrary,
    private readonly gate: Gate,
    private readonly generators: Generators,
  ) {}

  /** `undefined` if there is a picture, or nothing to draw. */
  async answer(
    request: DeliveryRequest,
    query: URLSearchParams,
    { drawing }: StandIn,
  ): Promise<Answer | undefined> {
    const { name, variant } = parseQuery(query);
    const admission = await this.gate.admit(request, query, variant);
    const maySee = async (file: { private: boolean }) => !file.private || this.gate.maySeePrivate(admission);
    const picture = await findCurrent(this.library, name);
    if (picture && (await maySee(picture.record))) return undefined;

    let subject: StandInDrawing = { drawing: 'avatar' };
    let { isPersonal } = admission;
    if (drawing === 'fileIcon') {
      const file = 'src' in name ? await findOtherFile(this.library.db, name.src) : undefined;
      if (!file || !(await maySee(file))) return undefined;
      subject = { drawing, extension: EXTENSION.exec(file.path)?.[1]?.toLowerCase() ?? '' };
      isPersonal ||= file.private;
    }
    // Not for long, since the picture may yet come.
    const { maxAge } = this.library.settings.delivery;
    const generator = standInGenerator(subject, variant, this.library.settings.limits.side);
    return this.generators.cached(
      request,
      { ...admission, isPersonal },
      { name: 'stand-in', generator, query, maxAge },
    );
  }
}
