import { describe } from 'vitest';
import { componentCases } from './component-cases.ts';
import { useDevServer } from './dev-server.ts';
import { moduleCases } from './module-cases.ts';
import { serverCases } from './server-cases.ts';

useDevServer();

describe('an edit of a component', componentCases);
describe('an edit of other code', moduleCases);
describe('a page from the server', serverCases);
