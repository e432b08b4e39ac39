-- CreateTable
CREATE TABLE "WebhookEvent" (
    "id" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "imageId" TEXT NOT NULL,
    "path" TEXT,
    "facts" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "dueAt" TIMESTAMP(3),
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "failedAt" TIMESTAMP(3),
    "failure" TEXT,

    CONSTRAINT "WebhookEvent_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "WebhookEvent_dueAt_idx" ON "WebhookEvent"("dueAt");

-- CreateIndex
CREATE INDEX "WebhookEvent_type_dueAt_idx" ON "WebhookEvent"("type", "dueAt");

-- CreateIndex
CREATE INDEX "WebhookEvent_failedAt_idx" ON "WebhookEvent"("failedAt");

-- CreateIndex
CREATE INDEX "WebhookEvent_imageId_idx" ON "WebhookEvent"("imageId");
