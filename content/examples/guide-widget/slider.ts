import { div } from 'heddle/html';
import { Component } from 'heddle/view';
import noUiSlider, { type API } from 'nouislider';
import 'nouislider/dist/nouislider.css';

type Props = { value: number[]; onchange: (value: number[]) => void };

export class Slider extends Component<Props> {
  slider?: API;

  // A field, so that the ref is the same function at each render.
  attach = (element: HTMLElement) => {
    const slider = noUiSlider.create(element, {
      start: this.props.value,
      range: { min: 0, max: 100 },
      step: 5,
      connect: true,
      handleAttributes: [{ 'aria-label': 'From' }, { 'aria-label': 'To' }],
    });
    slider.on('slide', (values) => this.props.onchange(values.map(Number)));
    this.slider = slider;
    return () => slider.destroy();
  };

  didUpdate() {
    const { value } = this.props;
    if (String(this.slider?.get(true)) !== String(value))
      this.slider?.set(value);
  }

  render() {
    return div({ ref: this.attach, style: { margin: '20px 16px' } });
  }
}
