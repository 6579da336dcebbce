import type { Metadata } from "next";
import { WaitingPage } from "@/features/accounts/waiting-page";

export const metadata: Metadata = { title: "Waiting" };

export default WaitingPage;
