import sourcetable from 'sourcetable/vite'

export default {
  root: `${import.meta.dirname}/docs`,
  build: { outDir: '../dist' },
  plugins: [sourcetable()],
}
