/** The site's content. A real one would come from a CMS, which stores only each picture's path. */
export const PLACES = [
  {
    slug: 'harbour',
    title: 'Out of the harbour',
    text: 'Leave on the morning tide, and be round the headland before the wind turns.',
    picture: 'samples/sailboat.jpg',
  },
  {
    slug: 'woods',
    title: 'Into the woods',
    text: 'Walk slowly and keep the wind in your face. The foxes come out towards evening.',
    picture: 'samples/fox.jpg',
  },
  {
    slug: 'camp',
    title: 'A night outside',
    text: 'The last level ground is an hour above the village. Bring your own water.',
    picture: 'samples/tent.jpg',
  },
];
