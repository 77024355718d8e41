import { encode } from "uqr";

const SVG = "http://www.w3.org/2000/svg";
/** The margin that the standard asks for, in modules. */
const QUIET_ZONE = 4;

/** Black on white in either theme, as cameras expect. Nothing if the text is more than a code holds. */
export function drawQrCode(text: string): SVGSVGElement | undefined {
  let modules: boolean[][];
  try {
    modules = encode(text, { ecc: "L", boostEcc: true, border: QUIET_ZONE }).data;
  } catch {
    return undefined;
  }
  const path = document.createElementNS(SVG, "path");
  path.setAttribute(
    "d",
    modules.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ""))).join(""),
  );
  const code = document.createElementNS(SVG, "svg");
  code.setAttribute("viewBox", `0 0 ${modules.length} ${modules.length}`);
  code.role = "img";
  code.ariaLabel = "QR code of the link";
  code.append(path);
  return code;
}
