export { default as report } from './report.js'
export * from './shelves.js'
