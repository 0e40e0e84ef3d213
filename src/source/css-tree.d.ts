declare module 'css-tree/tokenizer' {
  export const Function: number, Semicolon: number, Comment: number, WhiteSpace: number;
  export const LeftParenthesis: number, LeftSquareBracket: number, LeftCurlyBracket: number;
  export const RightParenthesis: number, RightSquareBracket: number, RightCurlyBracket: number;
  export function tokenize(source: string, onToken: (type: number, start: number, end: number) => void): void;
}
