// Small jobs that each lean on one thing, in APL and in A+ (in its ASCII mode, where indices count from 0).
// The two make the same data by arithmetic, so that their answers can be compared.
import type { Job, Text } from './systems.ts';

const APL_FUNCTIONS = `
∇Z←P SCATTER I
Z←P|Z×Z←P|I×4999
∇
∇Z←WHOLES S;I
I←⍳×/S
Z←S⍴⌊(1000003 SCATTER I)+1000003×997|999983 SCATTER I
∇
∇Z←FRACTIONS S
Z←(WHOLES S)÷997002991
∇
∇Z←SUM N;I
Z←0
I←0
L:I←I+1
Z←Z+I
→(I<N)/L
∇
∇Z←FIB N
Z←N
→(N<2)/0
Z←(FIB N-1)+FIB N-2
∇
∇B←G LIFE B;N
L:N←(1⌽B)+B+¯1⌽B
N←(1⊖N)+N+¯1⊖N
B←(N=3)∨B∧N=4
→(0<G←G-1)/L
∇
∇Z←GROW N;I
Z←⍳I←0
L:I←I+1
Z←Z,I
→(I<N)/L
∇
∇Z←FILL N;I
Z←N⍴I←0
L:I←I+1
Z[I]←I
→(I<N)/L
∇
∇Z←SHORT N;V
V←1 2 3
Z←0
L:Z←Z++/(V×N),⌽2↑V
→(0<N←N-1)/L
∇
∇Z←TABLE N
Z←100 100⍴0
L:Z[1+100|N;1+7|N]←Z[3;4]+1
→(0<N←N-1)/L
∇`;

const APLUS_FUNCTIONS = `
scatter{p;i}:{z:=p|i*4999; p|z*z}
wholes s:{i:=1+iota */s; s rho \`int ? scatter{1000003;i}+1000003*997|scatter{999983;i}}
fractions s:(wholes s)%997002991
sum n:{z:=0; i:=0; while (i<n) {i:=i+1; z:=z+i}; z}
fib n:if (n<2) n else (fib n - 1)+fib n - 2
life{g;b}:{g do {n:=(1 rot@0 1 b)+b+(-1) rot@0 1 b; n:=(1 rot n)+n+(-1) rot n; b:=(n=3)?b&n=4}; b}
grow n:{z:=iota i:=0; while (i<n) {i:=i+1; z:=z,i}; z}
fill n:{z:=n rho i:=0; while (i<n) {z[i]:=i+1; i:=i+1}; z}
short n:{v:=1 2 3; z:=0; while (n>0) {z:=z++/(v*n),rot 2 take v; n:=n - 1}; z}
table n:{z:=100 100 rho 0; while (n>0) {z[100|n;7|n]:=z[2;3]+1; n:=n - 1}; z}`;

/** A job with the functions above. It keeps to what GNU APL can run too. */
function job(name: string, [aplData, aplTimed]: Text, [aplusData, aplusTimed]: Text): Job {
  const apl: Text = [`${APL_FUNCTIONS}\n${aplData}`, aplTimed];
  return { name, apl, gnu: apl, aplus: [`${APLUS_FUNCTIONS}\n{${aplusData}; };`, aplusTimed] };
}

/** A job whose only data is `X`, made by `WHOLES` or `FRACTIONS` of a shape. */
const on = (maker: string, shape: string, name: string, apl: string, aplus: string) =>
  job(name, [`X←${maker} ${shape}`, apl], [`x:=${maker.toLowerCase()} ${shape}`, aplus]);

const call = (name: string, expression: string) =>
  job(name, ['', expression], ['', expression.toLowerCase()]);

/** `scale` multiplies the size of each job's data, or the length of its loop. */
export function classicJobs(scale: number): Job[] {
  const [n, side] = [
    (size: number) => `${size * scale}`,
    (size: number) => Math.round(size * Math.sqrt(scale)),
  ];
  const square = (size: number) => `${side(size)} ${side(size)}`;
  return [
    call('branching loop', `SUM ${n(1e6)}`),
    call('recursive Fibonacci', `FIB ${25 + Math.round(Math.log(scale) / Math.log(1.618))}`),
    job('sum of products', [`Y←⌽X←FRACTIONS ${n(5e6)}`, '+/X×Y'], [`y:=rot x:=fractions ${n(5e6)}`, '+/x*y']),
    on('WHOLES', n(1e6), 'grade', '(⍋X)[⍳1000]', '1+(upg x)[iota 1000]'),
    job(
      'index-of',
      [`Y←X[1+${n(1e5)}|X←WHOLES ${n(1e5)}]`, '¯1+X⍳Y'],
      [`x:=wholes ${n(1e5)}; y:=x[${n(1e5)}|x]`, 'x iota y'],
    ),
    on('FRACTIONS', square(300), 'matrix product', 'X+.×X', 'x +.* x'),
    job(
      'primes by outer product',
      [`X←⍳${side(2000)}`, '(2=+⌿0=X∘.|X)/X'],
      [`x:=1+iota ${side(2000)}`, '(2=+/0=x |. x)/x'],
    ),
    on('FRACTIONS', n(5e6), 'compression', '(X>0.5)/X', '(x>0.5)/x'),
    job(
      'Life',
      [`X←0.4>FRACTIONS ${square(256)}`, '20 LIFE X'],
      [`x:=0.4>fractions ${square(256)}`, 'life{20;x}'],
    ),
    on('FRACTIONS', square(200), 'matrix inverse', '⌹X', 'mdiv x'),
    call('appending in a loop', `GROW ${n(5e4)}`),
    call('indexed assignment in a loop', `FILL ${n(2e5)}`),
  ];
}

export function otherJobs(scale: number): Job[] {
  const n = (size: number) => `${size * scale}`;
  return [
    job(
      'text search by ∧.=',
      [`Y←⍉50 20↑X←'ABCDEFGH'[1+8|WHOLES ${n(2e4)} 20]`, 'X∧.=Y'],
      [`y:=50 take x:='ABCDEFGH'[8|wholes ${n(2e4)} 20]`, '(&/)@1 x =@1 1 0 y'],
    ),
    on('FRACTIONS', n(2e6), 'running sum', '+\\X', '+\\x'),
    on('FRACTIONS', n(2e6), 'running maximum', '⌈\\X', 'max\\x'),
    on('FRACTIONS', `${n(1500)} 1500`, 'transpose', '⍉X', 'flip x'),
    on('WHOLES', n(5e5), 'encode', '(9⍴10)⊤X', '(9 rho 10) unpack x'),
    job('decode', [`X←10|WHOLES 6 ${n(5e5)}`, '10⊥X'], [`x:=10|wholes 6 ${n(5e5)}`, '10 pack x']),
    // With no digit to round away, since the systems round differently.
    job(
      'formatting a matrix',
      [`X←(1000000|WHOLES ${n(500)} 200)÷10000`, "'7'=10 4⍕X"],
      [`x:=(1000000|wholes ${n(500)} 200)%10000`, "'7'=10.4 form x"],
    ),
    on('FRACTIONS', n(5e5), 'grade of floats', '(⍋X)[⍳1000]', '1+(upg x)[iota 1000]'),
    call('short vectors in a loop', `SHORT ${n(1e5)}`),
    call('matrix items in a loop', `TABLE ${n(2e5)}`),
  ];
}

/** `⊤` gives what would be displayed. No peer has it. */
export const displayJob = (scale: number): Job => on('FRACTIONS', `${2e5 * scale}`, 'display', '⍴⊤X', '');
