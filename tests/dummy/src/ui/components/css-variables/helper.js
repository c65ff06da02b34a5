import { helper } from '@ember/component/helper';
import { trustHTML } from '@ember/template';

/** Hands numbers to a stylesheet: `style={{css-variables share=0.5}}` sets `--share`. */
export default helper((_, numbers) => {
  const declarations = Object.entries(numbers).map(([name, value]) => `--${name}:${Number(value)}`);
  return trustHTML(declarations.join(';'));
});
