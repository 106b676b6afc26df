import { button, h1 } from 'heddle/html';
import { Component, mount } from 'heddle/view';

class Banner extends Component<{ words: string[]; index: number }> {
  render() {
    const { words, index } = this.props;
    return h1(words[index % words.length]);
  }
}

const banner = new Banner({ words: ['Warp', 'Weft', 'Cloth'], index: 0 });

function next() {
  banner.update({ ...banner.props, index: banner.props.index + 1 });
}

mount([banner, button({ onclick: next }, 'Next')], '#app');
