import { notFound } from 'next/navigation';
import { Picture } from '../../../components/Picture';
import { PLACES } from '../../../lib/places';
import { shareImage } from '../../../lib/shareImage';

interface Props {
  params: Promise<{ slug: string }>;
}

async function placeOf({ params }: Props) {
  const { slug } = await params;
  return PLACES.find((place) => place.slug === slug) ?? notFound();
}

export const generateStaticParams = () => PLACES.map(({ slug }) => ({ slug }));

export async function generateMetadata(props: Props) {
  const { title, picture } = await placeOf(props);
  return { title, openGraph: { images: await shareImage(picture) } };
}

export default async function Place(props: Props) {
  const { title, text, picture } = await placeOf(props);
  return (
    <article>
      <h1>{title}</h1>
      <Picture src={picture} width={960} height={540} priority />
      <p>{text}</p>
    </article>
  );
}
