/** See scripts/browser-scripts.js. */
declare module '*?bundled' {
  const script: string
  export default script
}
