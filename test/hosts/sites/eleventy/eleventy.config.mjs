import sourcetable from 'sourcetable/eleventy'

export default function (eleventyConfig) {
  eleventyConfig.addGlobalData('layout', 'page.liquid') // test only
  eleventyConfig.addPlugin(sourcetable)
}
