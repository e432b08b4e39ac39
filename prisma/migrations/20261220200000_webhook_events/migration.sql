-- CreateTable
CREATE TABLE "WebhookEvent" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "type" TEXT NOT NULL,
    "imageId" TEXT NOT NULL,
    "path" TEXT,
    "facts" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "dueAt" DATETIME,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "failedAt" DATETIME,
    "failure" TEXT
);

-- CreateIndex
CREATE INDEX "WebhookEvent_dueAt_idx" ON "WebhookEvent"("dueAt");

-- CreateIndex
CREATE INDEX "WebhookEvent_type_dueAt_idx" ON "WebhookEvent"("type", "dueAt");

-- CreateIndex
CREATE INDEX "WebhookEvent_failedAt_idx" ON "WebhookEvent"("failedAt");

-- CreateIndex
CREATE INDEX "WebhookEvent_imageId_idx" ON "WebhookEvent"("imageId");
