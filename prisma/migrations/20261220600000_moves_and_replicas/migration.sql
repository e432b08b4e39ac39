ALTER TABLE "Image" ADD COLUMN "reportedAt" DATETIME;
ALTER TABLE "Image" ADD COLUMN "reportedBy" TEXT;
ALTER TABLE "Source" ADD COLUMN "wholeScanAt" DATETIME;

-- Opening the database then gives new keys to the paths that need them.
INSERT INTO "Meta" ("key", "value")
SELECT 'path-keys-are-loose', ''
WHERE EXISTS (SELECT 1 FROM "Image") OR EXISTS (SELECT 1 FROM "Meta" WHERE "key" LIKE 'edits:%');
