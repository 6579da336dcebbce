import { previewPage } from "@/features/documents/preview-page";

export const GET = previewPage;
