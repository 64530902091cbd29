import { generateStaticParamsFor, importPage } from 'nextra/pages'

export const generateStaticParams = generateStaticParamsFor('path')

export default async function Page({ params }) {
  const { default: Content } = await importPage((await params).path)
  return <Content />
}
