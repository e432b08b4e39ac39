const PATHS = {
  adjust: 'M6 2v12h12M2 6h12v12',
  area: 'M3 7V4h4M13 4h4v3M17 13v3h-4M7 16H3v-3',
  back: 'M16 10H4M9 5l-5 5 5 5',
  check: 'M4 10.5l4 4 8-9',
  close: 'M5 5l10 10M15 5L5 15',
  copy: 'M7.5 7.5h9v9h-9zM12.5 4.5v-1h-9v9h1',
  download: 'M10 3v10M6 9l4 4 4-4M4 17h12',
  folder: 'M2.5 4.5h5l2 2h8v9.5h-15z',
  folderMove: 'M2.5 4.5h5l2 2h8v9.5h-15zM7 11.2h6M11 9l2.2 2.2-2.2 2.2',
  folderNew: 'M2.5 4.5h5l2 2h8v9.5h-15zM10 9v4.5M7.75 11.25h4.5',
  folders: 'M3 3.5v11h5M3 6.5h5M10.5 4.5H17v4h-6.5zM10.5 12.5H17v4h-6.5z',
  keys: 'M2 5h16v10H2zM5.5 8.5h.01M8.5 8.5h.01M11.5 8.5h.01M14.5 8.5h.01M7 12h6',
  link: 'M7.5 6H6a4 4 0 000 8h1.5M12.5 6H14a4 4 0 010 8h-1.5M7 10h6',
  lock: 'M4.5 9h11v8h-11zM7 9V6a3 3 0 016 0v3',
  person: 'M7 6.5a3 3 0 106 0 3 3 0 00-6 0M4 17a6 4.5 0 0112 0',
  plus: 'M10 4v12M4 10h12',
  previous: 'M12.5 4.5L7 10l5.5 5.5',
  redo: 'M13 4l4 4-4 4M17 8H7.5a4 4 0 000 8H10',
  rename: 'M3.5 16.5l.8-3.6 9.2-9.2 2.8 2.8-9.2 9.2zM11.5 5.7l2.8 2.8',
  search: 'M3 8.5a5.5 5.5 0 1011 0 5.5 5.5 0 00-11 0M12.5 12.5L17 17',
  skip: 'M7.5 4.5L13 10l-5.5 5.5',
  suggest: 'M10 2.5l1.9 5.6 5.6 1.9-5.6 1.9-1.9 5.6-1.9-5.6L2.5 10l5.6-1.9z',
  tag: 'M3 3h6.5l7.5 7.5-6.5 6.5L3 9.5zM6.5 6.5h.01',
  trash: 'M3.5 5.5h13M8 5.5V3h4v2.5M5.2 5.5L6 17h8l.8-11.5',
  turnLeft: 'M8.5 9.5h8v8h-8zM3.5 11V9A4.5 4.5 0 018 4.5h4M1 8.5L3.5 11 6 8.5',
  turnRight: 'M3.5 9.5h8v8h-8zM16.5 11V9A4.5 4.5 0 0012 4.5H8M14 8.5l2.5 2.5L19 8.5',
  undo: 'M7 4L3 8l4 4M3 8h9.5a4 4 0 010 8H10',
  unlock: 'M4.5 9h11v8h-11zM7 9V6a3 3 0 015.8-1',
  up: 'M10 16V4M5 9l5-5 5 5',
  upload: 'M10 13V3M6 7l4-4 4 4M4 17h12',
  warning: 'M10 3l8 14H2zM10 8.5v3.5M10 14.5h.01',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name, size = 18 }: { name: IconName; size?: number }) {
  return (
    <svg viewBox="0 0 20 20" width={size} height={size} style={{ flex: 'none' }} aria-hidden>
      <path
        d={PATHS[name]}
        fill="none"
        stroke="currentColor"
        strokeWidth="1.6"
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </svg>
  );
}
