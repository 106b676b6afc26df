export { type AstroIntegration, type AstroOptions, default } from './integration.ts';
