CREATE INDEX "Original_checkedBy_idx" ON "Original"("checkedBy");
