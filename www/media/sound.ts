// Connects the sound chip to the speaker, and adds the Mute button.
import "./sound.css";
import { loadPart } from "../parts";
import type { Playground } from "../shell/playground";
import { recall, remember } from "../shell/preferences";
import { dismiss } from "../ui/notices";
import { Speaker } from "./speaker";

declare global {
  interface Navigator {
    /** Only Safari has this property. */
    audioSession?: { type: string };
  }
}

/** How long a browser that allows sound may take to start it. */
const START_MS = 500;

export default async function addSound(playground: Playground): Promise<void> {
  await loadPart("media");
  const { forth } = playground;
  const speaker = new Speaker();
  addMuteButton(playground, speaker);
  askToBeHeard(playground, speaker);
  // An iPad says that it is a Mac, but no Mac has a touch screen.
  if (!navigator.audioSession && navigator.maxTouchPoints > 0 && /iPhone|iPad|Macintosh/.test(navigator.userAgent))
    playground.notify({ text: "If you hear nothing, switch silent mode off." });

  const silence = (): void => {
    forth.take_sound();
    speaker.silence();
  };
  const follow = (): void => {
    if (forth.activity() === "ended") silence();
    else if (forth.wants_speaker()) speaker.play(forth.take_sound());
  };
  playground.on("change", follow);
  playground.on("stop", silence);
  playground.on("replace", silence);
  follow();
}

function addMuteButton(playground: Playground, speaker: Speaker): void {
  let muted = recall(playground, "muted") === "true";
  const apply = (): void => {
    speaker.muted = muted;
    // An iPhone in silent mode plays only "playback", which also pauses its other music.
    if (navigator.audioSession) navigator.audioSession.type = muted ? "ambient" : "playback";
    button.textContent = muted ? "Unmute" : "Mute";
  };
  const run = (): void => {
    muted = !muted;
    remember(playground, "muted", String(muted));
    apply();
  };
  const button = playground.addCommand({ id: "mute", label: "Mute", place: "toolbar", run });
  // Put Mute first, so that Stop does not move from under the pointer.
  button.parentElement?.prepend(button);
  // A click leaves the keys with the terminal, or with the game.
  button.onmousedown = (event) => event.preventDefault();
  apply();
}

/** Browsers keep a page quiet until it is used, and a link may play a tune before then. */
function askToBeHeard(playground: Playground, { context }: Speaker): void {
  const resume = (): unknown => context.state !== "running" && context.resume();
  for (const gesture of ["pointerup", "keydown"]) addEventListener(gesture, resume, { capture: true });
  context.onstatechange = () => context.state === "running" && dismiss("sound");
  setTimeout(() => {
    if (context.state !== "running")
      playground.notify({ id: "sound", text: "Click or press a key to hear the sound." });
  }, START_MS);
}
