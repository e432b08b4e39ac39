/** By then React has drawn what was changed before the call. */
export const nextFrame = () => new Promise((resolve) => requestAnimationFrame(resolve));
