ALTER TABLE "Image" ADD COLUMN "description" TEXT NOT NULL DEFAULT '{}';
ALTER TABLE "Image" ADD COLUMN "acceptedWarnings" TEXT NOT NULL DEFAULT '[]';
ALTER TABLE "Image" ADD COLUMN "placeholder" TEXT;
ALTER TABLE "Image" ADD COLUMN "hasAlt" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "Image" ADD COLUMN "folderKey" TEXT COLLATE "C";
ALTER TABLE "Image" ADD COLUMN "nameKey" TEXT COLLATE "C";
ALTER TABLE "Original" ADD COLUMN "description" TEXT;
ALTER TABLE "Save" ADD COLUMN "description" TEXT;
ALTER TABLE "Save" ADD COLUMN "reviewed" BOOLEAN;

DROP INDEX "Image_trashed_seq_idx";
CREATE INDEX "Image_by_date" ON "Image"("trashed", "seq", "folderKey", "reviewed", "hasWarnings", "hasAlt", "missing");
CREATE INDEX "Image_by_name" ON "Image"("trashed", "nameKey", "seq", "folderKey", "reviewed", "hasWarnings", "hasAlt", "missing");
CREATE INDEX "Image_by_folder" ON "Image"("trashed", "folderKey", "reviewed", "hasWarnings", "hasAlt", "missing");
CREATE INDEX "Image_trashed_hasAlt_seq_idx" ON "Image"("trashed", "hasAlt", "seq");
