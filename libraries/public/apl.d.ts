// The type of an imported .apl file: the build and the tests both give its text.
declare module '*.apl' {
  const source: string;
  export default source;
}
