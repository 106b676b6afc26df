import { Component, handle, mount } from 'heddle/view';

const Matches = ({ names }: { names: string[] }) =>
  names.length ? (
    <ul>
      {names.map((name) => (
        <li key={name}>{name}</li>
      ))}
    </ul>
  ) : (
    <p class="muted">No match.</p>
  );

class Search extends Component<{ names: string[] }, { query: string }> {
  state = { query: '' };

  render() {
    const { query } = this.state;
    const names = this.props.names.filter((name) => name.includes(query));
    return (
      <>
        <input
          type="search"
          aria-label="Filter"
          placeholder="Filter"
          value={query}
          oninput={handle.text((query) => this.setState({ query }))}
        />
        <Matches names={names} />
      </>
    );
  }
}

mount(<Search names={['damask', 'denim', 'satin', 'tweed']} />, '#app');
