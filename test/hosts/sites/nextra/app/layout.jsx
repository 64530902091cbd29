import { getPageMap } from 'nextra/page-map'

export default async function Layout({ children }) {
  // For this list, Nextra compiles each page a second time, with no plugins.
  const pages = await getPageMap()
  return (
    <html lang="en">
      <body data-pages={pages.length}>{children}</body>
    </html>
  )
}
