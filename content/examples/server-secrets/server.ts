import { serverOnly } from 'heddle/resume';
import { serialize } from 'heddle/server';
import { comp } from 'heddle/view';
import { Account } from './app.ts';

const session = serverOnly({ name: 'Ada', token: 'not for visitors' });

export default () => serialize(comp(Account, { session }));
