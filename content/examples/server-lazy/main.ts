import { bootComponents } from 'heddle/boot';
import { registerLazy } from 'heddle/resume';

registerLazy({ Rating: () => import('./rating.ts') });

bootComponents();
console.log('Booted, without rating.ts');
