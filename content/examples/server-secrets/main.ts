import { bootComponents } from 'heddle/boot';
import { Account } from './app.ts';

const account = bootComponents(Account);

console.log('name:', account.state.name);
console.log('session:', account.props.session);
console.log('riskScore:', account.riskScore);
