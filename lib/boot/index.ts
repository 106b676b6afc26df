export { BootError, type BootErrorCode } from '../resume/boot-error.ts';
export { boot, bootComponents } from './boot.ts';
export type { BootOptions } from './boot-page.ts';
export { hydrate } from './hydrate.ts';
