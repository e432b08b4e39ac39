// A container's health check. Slim images have neither curl nor wget.
try {
  const answer = await fetch(`http://127.0.0.1:${process.env.PORT || 3000}/api/health`);
  console.log(await answer.text());
  process.exitCode = answer.ok ? 0 : 1;
} catch (error) {
  console.log(`CropUp does not answer: ${error.cause?.message ?? error.message}`);
  process.exitCode = 1;
}
