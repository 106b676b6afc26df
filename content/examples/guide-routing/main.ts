import { comp, mount } from 'heddle/view';
import { App } from './app.ts';
import { router } from './routes.ts';
import './style.css';

mount(comp(App, { page: router.get() }), '#app');
