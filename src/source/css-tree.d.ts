declare module 'css-tree/tokenizer' {
  export const tokenTypes: Record<string, number>;
  export function tokenize(source: string, onToken: (type: number, start: number, end: number) => void): void;
}
