import { helper as buildHelper } from '@ember/component/helper';

export const helper = buildHelper(([number]) => number.toLocaleString('en').replace('-', '−'));
