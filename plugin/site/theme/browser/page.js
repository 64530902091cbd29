// The script of every page: the theme switch, copy buttons, the mark in "On this page", tables and search.
import { offerSearch } from './search/dialog.js'
import { followTargets } from './tables/targets.js'

const root = document.documentElement
const themeButton = document.querySelector('.masthead .theme')
const systemDark = matchMedia('(prefers-color-scheme: dark)')
const isDark = () => (root.dataset.theme ? root.dataset.theme === 'dark' : systemDark.matches)
const showTheme = () => themeButton.setAttribute('aria-pressed', isDark())

themeButton.hidden = false
themeButton.addEventListener('click', () => {
  const dark = !isDark()
  // Back at the system's choice, follow the system again.
  root.dataset.theme = dark === systemDark.matches ? '' : dark ? 'dark' : 'light'
  showTheme()
  try {
    localStorage.setItem('sourcetable-theme', root.dataset.theme)
  } catch {
    // Storage is blocked, and the choice lasts for this page only.
  }
})
systemDark.addEventListener('change', showTheme)
showTheme()

function addCopyButtons() {
  if (!navigator.clipboard) return
  for (const block of document.querySelectorAll('article .code:not(:has(> button))')) {
    const button = Object.assign(document.createElement('button'), { type: 'button', textContent: 'Copy' })
    button.addEventListener('click', async () => {
      await navigator.clipboard.writeText(block.querySelector('pre').textContent.trimEnd())
      button.textContent = 'Copied'
      setTimeout(() => button.replaceChildren('Copy'), 1500)
    })
    block.append(button)
  }
}

function markSection() {
  const links = [...document.querySelectorAll('.contents a')]
  const topOf = (link) => document.getElementById(link.getAttribute('href').slice(1))?.getBoundingClientRect().top
  const current = links.findLast((link) => topOf(link) < innerHeight / 4)
  for (const link of links) link.classList.toggle('current', link === current)
}

function enhance() {
  addCopyButtons()
  markSection()
}

followTargets()
offerSearch()
enhance()
document.addEventListener('sourcetable:update', enhance)
addEventListener('scroll', markSection, { passive: true })

// In a long list of pages, the reader's own may be below the fold.
const pages = document.querySelector('.pages')
const place = pages.querySelector('[aria-current]')?.offsetTop ?? 0
if (place > pages.clientHeight * 0.8) pages.scrollTop = place - pages.clientHeight / 2
