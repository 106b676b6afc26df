export { connect } from './connect.ts';
export { run } from './run.ts';
