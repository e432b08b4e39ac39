import Link from 'next/link';
import { Picture } from '../components/Picture';
import { PLACES } from '../lib/places';
import { shareImage } from '../lib/shareImage';

const HERO = 'samples/lighthouse.jpg';

export const generateMetadata = async () => ({ openGraph: { images: await shareImage(HERO) } });

export default function Home() {
  return (
    <>
      <section className="hero">
        {/* Art direction: a phone gets an upright crop of the same picture. */}
        <Picture
          src={HERO}
          width={1600}
          height={600}
          sources={[{ media: '(max-width: 600px)', width: 600, height: 750 }]}
          sizes="100vw"
          priority
        />
        <h1>Three days on the far shore</h1>
      </section>

      <ul className="cards">
        {PLACES.map(({ slug, title, text, picture }) => (
          <li key={slug}>
            <Link href={`/places/${slug}`}>
              <Picture src={picture} width={600} height={400} sizes="(max-width: 600px) 100vw, 33vw" />
              <h2>{title}</h2>
            </Link>
            <p>{text}</p>
          </li>
        ))}
      </ul>

      <section className="feature">
        {/* A fluid box: the grid gives it its shape, and the crop follows. */}
        <Picture src="samples/balloon.jpg" upscaleStep={200} className="box" />
        <div>
          <h2>Or see it all from above</h2>
          <p>Balloons go up at dawn when the air is still. In an hour you drift over all three places.</p>
        </div>
      </section>
    </>
  );
}
