import {
  type DehydratedState,
  hydrate,
  QueryClient,
} from '@tanstack/query-core';
import { register } from 'heddle/resume';
import { Component, comp } from 'heddle/view';
import { Orders } from './orders.ts';

export class App extends Component<{ cache: DehydratedState }> {
  static transient = ['client'];
  client!: QueryClient;

  // This runs on the server, and again in the browser.
  willMount() {
    this.client = new QueryClient();
    hydrate(this.client, this.props.cache);
  }

  didMount() {
    this.client.mount();
    this.own(() => this.client.unmount());
  }

  render() {
    return comp(Orders, { client: this.client });
  }
}

register({ App });
