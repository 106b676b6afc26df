import { EARLY_EVENTS, ON_ATTRIBUTE } from '../resume/format.ts';

/**
 * The inline script that keeps what the visitor does before boot, as the actions of boot/replay.ts. It is
 * text, so that no build step can make it depend on anything. A form is held back only if it has a
 * handler, which would most likely have prevented the submit, and only while no script has failed to load.
 */
export const EARLY_SCRIPT = [
  `if(!document[Symbol.for("${EARLY_EVENTS}")])`,
  '{const actions=[],stop=new AbortController,options={capture:true,signal:stop.signal};let failed;',
  `document[Symbol.for("${EARLY_EVENTS}")]={actions,stop};`,
  'addEventListener("error",({target})=>{failed||=target.localName=="script"},options);',
  'for(const type of["click","dblclick","input","submit"])addEventListener(type,event=>{',
  'const{target}=event,isField=target.matches?.("input,select,textarea"),last=actions.at(-1)?.[0];',
  `if(type=="submit"){if(failed||!target.closest("[${ON_ATTRIBUTE}~=submit]"))return;event.preventDefault()}`,
  'if(type=="input"){if(!isField)return;if(last?.type==type&&last.target==target)actions.pop()}',
  'const shows=type=="input"||isField&&/^(checkbox|radio)$/.test(target.type);',
  'actions.push([event,shows?[target.value,target.checked,Array.from(target.options??[],option=>option.selected)]:undefined])',
  '},options)}',
].join('');
