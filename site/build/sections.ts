/** The sections of the manual, in reading order. */
export const SECTIONS = [
  'Start',
  'View',
  'Guides',
  'Events',
  'Pub/sub',
  'Server',
  'Compiler',
  'Project',
] as const;
