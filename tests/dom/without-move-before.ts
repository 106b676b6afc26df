// Safari lacks the method, and so do older releases of the others.
for (const { prototype } of [Element, Document, DocumentFragment]) delete prototype.moveBefore;
