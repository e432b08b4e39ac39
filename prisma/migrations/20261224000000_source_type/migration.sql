ALTER TABLE "Original" ADD COLUMN "sourceType" TEXT;
