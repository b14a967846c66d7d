/** The build and the tests both import APL source as its text. */
declare module '*.apl' {
  const source: string;
  export default source;
}
