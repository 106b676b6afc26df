import { inject, test } from 'vitest';
import { skipOrFail } from '../brokers/private-server.ts';

const remedies = {
  firefox: 'Install Firefox, or set FIREFOX_PATH.',
  webkit: "Install Debian's webkit2gtk-driver and xvfb.",
};

// Stands in for the suites of an engine that this machine lacks.
const engine = inject('engine');
test(`the DOM suites run in ${engine}`, ({ skip }) => {
  skipOrFail(`The DOM suites in ${engine}, which was not found. ${remedies[engine]}`);
  skip();
});
