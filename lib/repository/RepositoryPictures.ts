import path from 'node:path';
import { LRUCache } from 'lru-cache';
import type { Description, PublicRecord, Suggestion } from '../crop';
import { isSetByPerson } from '../crop/marked';
import { pathKeyOf, withoutRoot } from '../crop/pathKey';
import { turnSize } from '../crop/turn';
import { describeFile } from '../library/fileDescription';
import { parseEdits, revisionOf, serialiseEdits } from '../library/records';
import { asNewPicture, withSuggestion } from '../library/state';
import type { ImageState } from '../library/types';
import { stateOfEntry } from '../marks/editsFormat';
import { entryWithChecksum } from '../marks/findEntry';
import type { Entries } from '../marks/readEditsFile';
import { parseSidecar } from '../marks/sidecar';
import { wantedFromMarks } from '../marks/wantedState';
import { FILE_FORMATS } from '../render/decoders/formats';
import { inspect, withDecodeErrors } from '../render/decoders/inspect';
import { LFS_POINTER, isLfsPointer } from '../render/decoders/sniff';
import { MemoryLease, type Workspace } from '../render/memory/MemoryLease';
import type { FileFacts, OriginalFile } from '../render/types';
import type { Settings } from '../settings/readSettings';
import type { FoundFile, Source } from '../sources/Source';
import type { DiskCache } from '../store/disk/DiskCache';
import { isSidecar } from '../store/files/fileNames';
import { sha256, sha256Async } from '../support/crypto';
import { CropUpError } from '../support/errors';
import { pathProblem } from '../support/picturePaths';
import { checkFileSize } from '../support/problems';
import { SingleFlight } from '../support/SingleFlight';
import { keptJson } from './keptJson';

export interface RepositoryPicture {
  file: OriginalFile;
  /** The placeholder takes a decode, so it is made only for whoever asks. */
  record: Omit<PublicRecord, 'placeholder'>;
  state: ImageState;
  bytes: number;
  isTrashed: boolean;
  /** Neither a person nor a suggestion for this very file has framed it. */
  isUnframed: boolean;
  read(): Promise<Buffer>;
}

interface Examined {
  found: FoundFile;
  checksum: string;
  facts: FileFacts;
  description: Description;
  /** Until then its source is not asked again. */
  freshUntil: number;
}

export interface RepositoryParts {
  settings: Settings;
  workspace: Workspace;
  cache: DiskCache;
}

/** A repository keeps no times. */
const NO_TIME = new Date(0).toISOString();
/** What is known of files, and the bytes of those that had to be downloaded. */
const KNOWN_BYTES = 64 * 2 ** 20;
const ENTRY_BYTES = 2048;

/** The library that a folder of pictures and a file of edits make, with no database. */
export class RepositoryPictures {
  private readonly known = new LRUCache<string, Examined>({ maxSize: KNOWN_BYTES });
  private readonly examining = new SingleFlight<Examined | undefined>();

  constructor(
    private readonly source: Source,
    private readonly entries: () => Promise<Entries>,
    private readonly parts: RepositoryParts,
  ) {}

  /** It finds private pictures and those in the trash too. */
  async find(src: string): Promise<RepositoryPicture | undefined> {
    const entries = await this.entries();
    const asked = withoutRoot(src);
    if (pathProblem(asked) || isSidecar(asked) || this.source.isExcluded(asked)) return undefined;
    const examined = await this.examining.run(asked, () => this.examine(asked));
    if (!examined) return undefined;

    const { found, checksum, facts, description } = examined;
    // The two differ if a link leads to the file. Either may hide it.
    const named = [found.name, asked].flatMap((name) => entries.get(pathKeyOf(name)) ?? []);
    const entry = named[0] ?? entryWithChecksum(entries, checksum);
    const file = { ...facts, checksum, id: checksum.slice(0, 24) };
    const marks = await this.sidecarMarks(examined);
    const state = asNewPicture(stateOfEntry(entry, { path: found.name, checksum, description }, marks), file);
    state.private ||= named.some((each) => each.private);
    return {
      ...{ file, state, record: this.recordOf(state, file), bytes: found.bytes, read: () => found.read() },
      isTrashed: [entry, ...named].some((each) => each?.trashed),
      isUnframed: !state.suggestion && !isSetByPerson(state.focusSource),
    };
  }

  withSuggestion(picture: RepositoryPicture, suggestion: Suggestion): RepositoryPicture {
    const state = withSuggestion(picture.state, suggestion);
    return { ...picture, state, record: this.recordOf(state, picture.file) };
  }

  /** What to tell someone whose file `find` refuses, if a setting would serve it. */
  async adviceFor(src: string): Promise<string | undefined> {
    return pathProblem(src) ? undefined : this.source.adviceFor?.(withoutRoot(src));
  }

  private recordOf(state: ImageState, file: OriginalFile): RepositoryPicture['record'] {
    const edits = serialiseEdits(state, file);
    const { path, focusSource, alt, caption, credit, copyright, maxAge } = state;
    const { format, frames, hasAlpha } = file;
    return {
      ...{ id: sha256(pathKeyOf(path)).slice(0, 24), path, ...turnSize(file, state.rotation) },
      ...{ format, frames, hasAlpha, ...parseEdits(edits, file), focusSource },
      ...{ alt, caption, credit, copyright, private: state.private, maxAge },
      revision: revisionOf(file, edits, state, this.parts.settings.site),
      ...{ createdAt: NO_TIME, updatedAt: NO_TIME },
    };
  }

  private async sidecarMarks({ found: { sidecar }, facts }: Examined) {
    const marks = sidecar && parseSidecar(await sidecar.read(), path.posix.basename(sidecar.name));
    return marks && wantedFromMarks(marks, facts, this.parts.settings.site).wanted;
  }

  private async examine(name: string): Promise<Examined | undefined> {
    const { settings, cache } = this.parts;
    const isFolder = this.source.kind === 'folder';
    const known = this.known.get(name);
    if (known && known.freshUntil > Date.now()) return known;
    const found = await this.source.find(name, { withSidecar: isFolder, stamp: known?.found.stamp });
    if (!found) return undefined;

    let examined: Omit<Examined, 'freshUntil'>;
    // An origin's earlier answer has the bytes.
    if (known?.found.stamp === found.stamp) examined = isFolder ? { ...known, found } : known;
    else {
      checkFileSize(found.bytes, settings.limits.uploadBytes);
      const bytes = await found.read();
      // Unlike a file that is no picture, this one stands for a picture.
      if (isLfsPointer(bytes)) throw new CropUpError('damaged_file', LFS_POINTER);
      const checksum = await sha256Async(bytes);
      const read = await keptJson(cache, ['facts', checksum], () => this.readFacts(bytes));
      examined = { found, checksum, ...read };
    }
    const fresh = { ...examined, freshUntil: isFolder ? 0 : Date.now() + settings.sources.checkMs };
    this.known.set(name, fresh, { size: ENTRY_BYTES + (isFolder ? 0 : fresh.found.bytes) });
    return fresh;
  }

  private readFacts(bytes: Buffer): Promise<Pick<Examined, 'facts' | 'description'>> {
    return MemoryLease.run(async (lease) => {
      const { facts, header } = await inspect(bytes, this.parts.settings.limits, lease);
      const { decoder } = FILE_FORMATS[facts.format];
      const rest = await withDecodeErrors(facts.format, async () =>
        decoder.verifyRest?.(bytes, facts, lease),
      );
      return describeFile(bytes, { facts: { ...facts, ...rest }, header });
    }, this.parts.workspace);
  }
}
