import { asCompiled, type Program, type Styling } from '../compile/program';

export function optimize(program: Program): Styling {
  return asCompiled(program);
}
