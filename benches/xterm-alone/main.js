// The reference for the page's size and starting time: a terminal, and a line in it.
import "@xterm/xterm/css/xterm.css";
import { Terminal } from "@xterm/xterm";

const terminal = new Terminal();
terminal.open(document.body);
terminal.focus();
terminal.write("Tali Forth 2 for the 65c02\r\n");
