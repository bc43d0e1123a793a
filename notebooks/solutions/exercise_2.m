% Exercise 2: a centre-fed dipole by Hallen's equation with the exact kernel.
% Run it, then check what it saves:   hallen check results.mat --exercise 2

a = 0.00065;                      % radius (m)
h = 0.005;                        % half-length (m)
f = 1e9;                          % frequency (Hz)
N = 9;                            % segments: odd, so that one sits at the feed
c = 3e8;                          % speed of light (m/s)
eta = 377;                        % intrinsic impedance (ohm)
k = 2*pi*f/c;

dz = 2*h/N;
z = ((1:N).' - 0.5)*dz - h;       % match points, as a column

% The first row: the observer stays at z(1), and the source segment moves.
% The integrand is even in phi, so take twice the integral from 0 to pi.
R = @(zp, phi) sqrt(4*a^2*sin(phi/2).^2 + (z(1) - zp).^2);
G = @(zp, phi) 2*exp(-1j*k*R(zp, phi))./(2*pi*R(zp, phi));
row = zeros(1, N);
% A_11 is singular at zp = z(1), phi = 0. Twice the half-segment puts that in a corner.
row(1) = 2*integral2(G, z(1), z(1) + dz/2, 0, pi)/(4*pi);
for n = 2:N
    row(n) = integral2(G, z(n) - dz/2, z(n) + dz/2, 0, pi)/(4*pi);
end

% The sheet's triangle, with half of A_11 on its diagonal.
U = zeros(N);
for m = 1:N
    U(m, m:N) = row(1:N-m+1);
    U(m, m) = row(1)/2;
end
A = U + U.';                      % the dot matters: U' would also conjugate

B = cos(k*z);
C = -1j/(2*eta)*sin(k*abs(z));    % a delta gap with V0 = 1 V
D = A\B;
S = A\C;
xi0 = -S(N)/D(N);
I = xi0*D + S;
Zin = 1/I((N + 1)/2);

fprintf('Zin = %.6f %+.4fj ohm\n', real(Zin), imag(Zin));
save('results.mat', 'a', 'h', 'f', 'N', 'z', 'A', 'B', 'C', 'D', 'S', 'xi0', 'I', 'Zin');

% To draw the current:
%   stairs(1e3*[z - dz/2; h], 1e3*abs([I; I(N)])); xlabel('z (mm)'); ylabel('|I| (mA)')
