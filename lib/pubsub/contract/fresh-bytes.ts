/**
 * Serializers that keep no hold of the bytes they give. Any other one's bytes may be the caller's own, or
 * a buffer that it reuses, so the bus copies them: which for a small message costs as much as encoding it.
 */
export const givesFreshBytes = /* @__PURE__ */ new WeakSet<object>();
