import { DocsBody, DocsPage } from 'fumadocs-ui/layouts/docs/page'
import components from 'fumadocs-ui/mdx'
import { source } from '../../source.js'

export const generateStaticParams = () => source.generateParams()

export default async function Page({ params }) {
  const { body: Body, toc } = await source.getPage((await params).slug).data.load()
  return (
    <DocsPage toc={toc}>
      <DocsBody>
        <Body components={components} />
      </DocsBody>
    </DocsPage>
  )
}
