import { p } from 'heddle/html';
import { register } from 'heddle/resume';
import { Component } from 'heddle/view';

interface Props {
  session?: { name: string; token: string };
}

export class Account extends Component<Props, { name?: string }> {
  static transient = ['riskScore'];

  riskScore = 0.73;
  state = { name: this.props.session?.name };

  render() {
    return p(`Signed in as ${this.state.name}`);
  }
}

register({ Account });
