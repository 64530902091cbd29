import { source } from '../../source.js'

export const generateStaticParams = () => source.generateParams()

export default async function Page({ params }) {
  const { body: Body } = await source.getPage((await params).slug).data.load()
  return <Body />
}
