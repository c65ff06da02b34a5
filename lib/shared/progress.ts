/** Told what a long piece of work is at, and how far that has come if it can be counted. */
export type Progress = (label: string, done?: number, total?: number) => void;
