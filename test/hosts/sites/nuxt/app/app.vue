<template>
  <ContentRenderer :value="page" />
</template>

<script>
export default defineNuxtComponent({
  asyncData: async () => ({ page: await queryCollection('content').first() }),
})
</script>
