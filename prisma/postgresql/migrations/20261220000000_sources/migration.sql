ALTER TABLE "Image" ADD COLUMN "source" TEXT;
ALTER TABLE "Image" ADD COLUMN "sourceKey" TEXT;
ALTER TABLE "Image" ADD COLUMN "stamp" TEXT;
ALTER TABLE "Image" ADD COLUMN "sidecarStamp" TEXT;
ALTER TABLE "Image" ADD COLUMN "sidecarChecksum" TEXT;
ALTER TABLE "Image" ADD COLUMN "missing" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "Image" ADD COLUMN "awaitsSuggestion" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "Original" ADD COLUMN "inSource" BOOLEAN NOT NULL DEFAULT false;

CREATE TABLE "Source" (
    "name" TEXT NOT NULL,
    "location" TEXT NOT NULL,
    "holder" TEXT,
    "heldUntil" TIMESTAMP(3) NOT NULL,
    "dueAt" TIMESTAMP(3) NOT NULL,
    "isWanted" BOOLEAN NOT NULL DEFAULT false,
    "startedAt" TIMESTAMP(3),
    "cursor" TEXT,
    "filesListed" INTEGER NOT NULL DEFAULT 0,
    "filesRead" INTEGER NOT NULL DEFAULT 0,
    "finishedAt" TIMESTAMP(3),
    "error" TEXT,

    CONSTRAINT "Source_pkey" PRIMARY KEY ("name")
);

CREATE TABLE "SkippedFile" (
    "id" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "stamp" TEXT,
    "code" TEXT,
    "message" TEXT,
    "seenAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "SkippedFile_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Image_sourceKey_key" ON "Image"("sourceKey");
CREATE INDEX "Image_trashed_missing_seq_idx" ON "Image"("trashed", "missing", "seq");
CREATE INDEX "Image_source_trashed_missing_awaitsSuggestion_idx" ON "Image"("source", "trashed", "missing", "awaitsSuggestion");
CREATE INDEX "SkippedFile_source_code_idx" ON "SkippedFile"("source", "code");
